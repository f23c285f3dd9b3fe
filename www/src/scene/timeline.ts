// The cursor over a scene's steps. It asks for frames only while it moves.
import { reducedMotion } from "../core/motion.js";
import { HOLD, type Timing } from "./view.js";

export class Timeline {
  first = 0;
  last = 0;
  /** The step that is shown, or on its way. */
  step = 0;
  cursor = 0;
  playing = false;
  speed = 1;
  pace: [number, number] = [800, 700];
  /**
   * A scene that opens on its finished picture shows that like a poster: the next step from there is the first,
   * and the step before the first is the poster again.
   */
  poster: "none" | "shown" | "behind" = "none";
  timing: Timing = {};
  private frame = 0;
  private pause = 0;

  /** `moved` is called on every change, and `stepped` when the step changes. */
  constructor(
    private readonly moved: () => void,
    private readonly stepped: () => void,
  ) {}

  /** Takes up a new scene, within these steps. That is no step of the reader's, so `stepped` is not called. */
  reset([first, last]: [number, number], step: number): void {
    this.first = first;
    this.last = last;
    this.step = this.clamp(step);
    this.seek(step);
  }

  /** Jumps to a step, or into the middle of one. */
  seek(cursor: number): void {
    this.stop();
    if (this.poster === "shown" && cursor < this.last) this.poster = "none";
    const step = Math.ceil(this.clamp(cursor));
    this.cursor = Math.min(this.clamp(cursor), this.restOf(step));
    this.aim(step);
  }

  get held(): boolean {
    return Boolean(this.timing.holds?.(this.step));
  }

  get resting(): boolean {
    return this.cursor === this.restOf(this.step);
  }

  /** Plays the rest of a step that is no longer held. */
  resume(): void {
    cancelAnimationFrame(this.frame);
    this.glide(this.step);
  }

  /** Animates one step forward or back. Tells whether there was one. */
  move(by: 1 | -1): boolean {
    if (!this.canMove(by)) return false;
    const to = this.step + by;
    if (to === this.clamp(to)) {
      this.seek(this.step);
      if (this.poster === "shown") this.poster = "none";
      this.glide(to);
    } else {
      this.poster = by === 1 ? "behind" : "shown";
      this.seek(by === 1 ? this.first : this.last);
    }
    return true;
  }

  canMove(by: 1 | -1): boolean {
    return by === 1
      ? !this.held && (this.step < this.last || this.poster === "shown")
      : this.step > this.first || this.poster === "behind";
  }

  play(): void {
    this.seek(this.step === this.last ? this.first : this.step);
    this.playing = this.first < this.last;
    this.glide(this.held ? this.step : this.step + 1);
  }

  toggle(): void {
    if (this.playing) this.seek(this.step);
    else this.play();
  }

  stop(): void {
    cancelAnimationFrame(this.frame);
    clearTimeout(this.pause);
    this.playing = false;
  }

  private clamp(step: number): number {
    return Math.max(Math.min(step, this.last), this.first);
  }

  private restOf(step: number): number {
    return this.timing.holds?.(step) ? step - 1 + HOLD : step;
  }

  private aim(step: number): void {
    const before = this.step;
    this.step = step;
    this.moved();
    if (step !== before) this.stepped();
  }

  private glide(to: number): void {
    const from = this.cursor;
    const start = performance.now();
    const end = this.restOf(this.clamp(to));
    const weight = this.timing.weight?.(Math.ceil(Math.max(from, end))) ?? 1;
    const onward = to + Math.sign(to - from);
    const passing = this.timing.passes?.(to) && onward !== to && onward === this.clamp(onward);
    const duration = (this.pace[0] / this.speed) * (to < from ? 0.5 : 1) * weight * Math.min(Math.abs(end - from), 1);
    const tick = (): void => {
      const done = reducedMotion() || from === end ? 1 : Math.min((performance.now() - start) / duration, 1);
      this.cursor = done === 1 ? end : from + (end - from) * Math.max(done, 1e-6);
      this.playing &&= done < 1 || this.step < this.last;
      this.moved();
      const rest = (this.pace[1] + (reducedMotion() ? this.pace[0] : 0)) / this.speed;
      if (done < 1) this.frame = requestAnimationFrame(tick);
      else if (passing) this.glide(onward);
      else if (this.playing && !this.held) this.pause = setTimeout(() => this.glide(this.step + 1), rest);
    };
    this.aim(this.clamp(to));
    tick();
  }
}
