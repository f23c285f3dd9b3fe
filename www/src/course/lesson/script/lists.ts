// Chapter 2: an exact answer has a price, and it grows with the network.
import { html } from "lit";
import { num, percent, plural } from "../../../core/format.js";

import { roundStops, slider } from "../../../ui/controls.js";
import { networkOf, overviewOf } from "../../../views/models.js";
import { LARGE_CASE, network } from "../../../views/network/index.js";
import { type Beat, type Chapter, done } from "../chapter.js";
import { type Bar, barsShot, zoomingOut } from "../film/bars.js";
import { degrees, FIELD, WANTED_THETA } from "../film/cast.js";
import { besideBase, fieldOf, usualField } from "../film/field.js";
import { listsShot } from "../film/fieldshots.js";
import { film, TIME } from "../film/reel.js";
import { play } from "../inputs.js";

/** Where the slider of the second bet starts. */
const FIRST_GUESS = 2000;

function aboutBet(bet: number | undefined, truth: number): string {
  if (bet === undefined) return "";
  return bet === truth ? ", so you have won your bet" : `, and your bet was ${degrees(bet)}`;
}

const everything: Beat = {
  name: "lists",
  title: "Send everything",
  initial: FIELD,
  async page(context) {
    const { bet } = context.settings;
    const field = await fieldOf(context);
    const truth = (await overviewOf(context, field.model)).median.exact;
    const longest = besideBase(field)[0]?.behind ?? 1;
    return {
      scene: film(context, {
        label: "The sensors, with their batteries",
        steps: field.depth + 2,
        pace: [950, 300],
        shot: (step) => listsShot(field, step, truth, bet),
        narration: () => "Each message is a list of dots. A long list takes more from its sensor’s battery.",
      }),
      text: html`
        <p>
          There is a sure way to find the median. Each sensor sends a <dfn>list</dfn> with its own reading and all the
          readings that it receives. Then the base station sorts them.
        </p>
      `,
      task: "Send the lists, and watch the batteries.",
      action: play(context, "Send the lists"),
      reply(step) {
        if (step <= field.depth) return undefined;
        return done(
          `The median is exactly ${degrees(truth)}${aboutBet(bet, truth)}. But one sensor had to send ` +
            `${plural(longest, "reading")}. When its battery is empty, all those readings are lost.`,
        );
      },
    };
  },
};

const large: Beat = {
  name: "large-network",
  title: "A large network",
  initial: { ...LARGE_CASE, scheme: "list" },
  worked: { answer: "bet", guess: FIRST_GUESS },
  async page(context) {
    const { answer, guess = FIRST_GUESS } = context.settings;
    const small = await usualField(context);
    const { sensors, report } = await networkOf(context);
    const map = await network.scene({ ...context, set: () => {} });
    const longest = report.list.load.largest;
    const listOf = (count: number, bytes: number): Bar => {
      const size = plural(bytes, "byte");
      const words = [`the longest list among ${num(count)} sensors: ${size}`, `${num(count)} sensors: ${size}`];
      return { key: `list of ${count}`, words, bytes, tone: "exact" };
    };
    const bars: Bar[] = [
      { ...listOf(small.sensors.length, small.model.report.list.load.largest), dots: small.sensors },
      listOf(sensors, longest),
      { key: "bet", words: [`your bet: ${plural(guess, "byte")}`], bytes: guess, tone: "ink" },
    ];
    const betting = { ...context, settings: { ...context.settings, guess } };
    return {
      scene: film(context, {
        label: "The sizes of the messages",
        steps: map.steps,
        opening: -1,
        glide: { change: TIME.drag },
        shot: () => barsShot(bars),
        under: (cursor) => zoomingOut(map.picture(cursor)),
        narration: () => `Among ${num(sensors)} sensors, the longest list has ${plural(longest, "byte")}.`,
      }),
      text: html`
        <p>
          Here ${num(sensors)} sensors measure the height of the land. Our answer may miss the middle of the sorted
          readings by ${num(WANTED_THETA * sensors)} places (${percent(WANTED_THETA)}).
        </p>
      `,
      task: "Bet again: how long must a message be?",
      inputs: slider(betting, "guess", "Your bet", roundStops(10, 10_000), "bytes"),
      action: () => (answer ? undefined : { label: "Place my bet", run: () => context.set({ answer: "bet", guess }) }),
      reply() {
        if (answer === "") return undefined;
        return done(`Your bet is ${plural(guess, "byte")}. We will test it, once we know how to shorten a message.`);
      },
    };
  },
};

export const listsChapter: Chapter = {
  title: "Sending everything",
  beats: [everything, large],
  numbered: [[everything], [everything], [large, { readings: "random", scheme: "list", sensors: 4000 }]],
  linked: 3,
};
