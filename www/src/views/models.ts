// What the core computes for the views. Each result is kept until its inputs change.
import { num, plural, Units, wordFor } from "../core/format.js";
import { rust } from "../core/rust.js";
import { byBucket, dotsOf, type Pane } from "../pictures/tree/drawing.js";
import { type Counts, countsOf, packed } from "../pictures/tree/geometry.js";
import { type Setup, setupOf } from "../scenario/plan.js";
import type { Settings } from "../scenario/settings.js";
import type { Context } from "../scene/view.js";

/** A digest that can be queried, with the readings that it stands for. */
export interface DigestModel {
  summary: rust.DigestWithReadings;
  sigma: number;
  units: Units;
  /** The size of the network, which decides the width of a count. */
  sensors: number;
  /** Whether its computations take long enough to belong in the worker. */
  long: boolean;
}

export type NetworkModel = DigestModel & { setup: Setup; report: rust.Report };
export type SensorModel = DigestModel & { details: rust.SensorDetails };
export type ExampleModel = DigestModel & { worked: rust.Worked; dots: rust.Dot[] };

/** The core follows at most this many readings one by one. */
const MAX_DOTS = 20_000;

export const sensorMergeOf = (
  { work }: Context,
  { setup, long }: NetworkModel,
  sensor: number,
): Promise<rust.SensorMerge> =>
  work.memo("sensorMerge", [...setup.identity, sensor], () => work.run(long, "mergeAt", setup.plan, sensor));

async function dotsOfSensor(context: Context, sensor?: number): Promise<rust.Dot[]> {
  const network = await networkOf(context);
  const { numbers, subtreeSizes } = network.report.topology;
  const chosen = sensor ?? numbers[0];
  if (subtreeSizes[numbers.indexOf(chosen)] > MAX_DOTS) return [];
  const { dots } = await sensorMergeOf(context, network, chosen);
  return dots;
}

export async function networkOf({ settings, data, work }: Context): Promise<NetworkModel> {
  const setup = setupOf(settings, data);
  // A later scenario may wait for the same result, so once this has begun it must not use `work` again.
  const model = await work.memo("network", setup.identity, async (): Promise<NetworkModel> => {
    const { long, plan } = setup;
    const report = await work.run(long, "report", plan);
    const { summary, topology } = report;
    return {
      setup,
      report,
      summary,
      long,
      sigma: plan.sigma,
      units: setup.units(summary.scale),
      sensors: topology.off.length,
    };
  });
  // An unchanged topology stays the same object, so that the map can keep what it has worked out and painted.
  const { report } = model;
  report.topology = await work.memo("topology", setup.placement, async () => report.topology);
  return model;
}

/** How many hops the sensor with this index is from the base station. */
export const hopsOf = ({ report }: NetworkModel, index: number): number =>
  report.topology.levelStarts.findIndex((start) => start > index) - 1;

/** How many hops the farthest sensor is from the base station. */
export const depthOf = ({ report }: NetworkModel): number => report.topology.levelStarts.length - 2;

/** What the sensor with this index reports. A faulty one reports the top of the scale. */
export const reportedBy = ({ report: { topology }, units }: NetworkModel, index: number): number =>
  topology.faulty[index] ? units.scale.max : topology.measured[index];

/** The selected sensor, or else the base station. */
export async function sensorOf(context: Context): Promise<SensorModel> {
  const network = await networkOf(context);
  const sensor = context.settings.sensor ?? network.report.topology.numbers[0];
  return context.work.memo("sensor", [network, sensor], async () => {
    const details = await context.work.run(network.long, "inspect", network.setup.plan, sensor);
    return { ...network, summary: details.summary, details };
  });
}

export const exampleModel = ({ worked, summary, dots }: rust.Example): ExampleModel => ({
  worked,
  dots,
  summary,
  sigma: worked.sigma,
  units: new Units(summary.scale),
  sensors: Math.max(worked.trace.n, 1),
  long: false,
});

export const compressOf = ({ settings: { values, sigma, k = 1 }, work }: Context): Promise<ExampleModel> =>
  work.memo("compress", [values, sigma, k], async () =>
    exampleModel(await work.run(false, "workCompress", values, sigma, k)),
  );

export const mergeOf = ({ settings: { a, b, sigma, k = 1 }, work }: Context): Promise<ExampleModel> =>
  work.memo("merge", [a, b, sigma, k], async () => exampleModel(await work.run(false, "workMerge", a, b, sigma, k)));

export const DIGEST_MODELS: Record<Settings["source"], (context: Context) => Promise<DigestModel>> = {
  network: networkOf,
  sensor: sensorOf,
  compress: compressOf,
  merge: mergeOf,
};

/** The readings of each of those digests, one by one; none where there are too many. */
export const DOTS: Record<Settings["source"], (context: Context) => Promise<rust.Dot[]>> = {
  network: (context) => dotsOfSensor(context),
  sensor: (context) => dotsOfSensor(context, context.settings.sensor),
  compress: async (context) => (await compressOf(context)).dots,
  merge: async (context) => (await mergeOf(context)).dots,
};

/** The threshold of a finished digest. Under a byte budget, that is as much as its fullest bucket needs. */
export function slotsOf(counts: Counts, sigma: number, k?: number): number {
  if (k !== undefined) return rust.threshold(rust.count(packed(counts, sigma)), k);
  return [...counts].reduce((most, [id, count]) => (id < sigma ? Math.max(most, count) : most), 0);
}

/** A finished digest, for the value tree. */
export function paneOf({ summary, sigma }: DigestModel, k: number | undefined, followed: rust.Dot[] = []): Pane {
  const counts = countsOf(bucketsOf(summary.digest));
  const slots = slotsOf(counts, sigma, k);
  const n = summary.measured.length;
  const readings = plural(n, "reading");
  const size = `${readings} ${wordFor(n, "fills", "fill")} ${plural(counts.size, "bucket")}`;
  const limit =
    k === undefined ? `the fullest holds ${num(slots)}` : `⌊n/k⌋ = ⌊${n}/${k}⌋ = ${plural(slots, "slot")} each`;
  const dots = dotsOf(followed.map((dot) => ({ ...dot, part: 0 })).sort((a, b) => a.value - b.value));
  return {
    counts,
    slots,
    title: [`${size} · ${limit}`, size, readings],
    dots: dots.length > 0 ? byBucket(dots, (dot) => dot.after) : undefined,
    truth: { measured: summary.measured, dots },
  };
}

export const overviewOf = (
  { settings: { bins }, work }: Context,
  { summary, long }: DigestModel,
): Promise<rust.Overview> => work.memo("overview", [summary, bins], () => work.run(long, "overview", summary, bins));

/** The buckets of a digest as the core packs it: σ and k, and then an id and a count for each bucket. */
export const bucketsOf = (digest: Float64Array): rust.Bucket[] =>
  Array.from({ length: digest.length / 2 - 1 }, (_, at) => ({ id: digest[2 * at + 2], count: digest[2 * at + 3] }));
