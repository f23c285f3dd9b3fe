// What the core computes for the views. Each result is kept until its inputs change.
import { Units } from "../core/format.js";
import type { rust } from "../core/rust.js";
import { type Setup, setupOf } from "../scenario/plan.js";
import type { Settings } from "../scenario/settings.js";
import type { Context } from "../scene/view.js";

/** A digest to question, and what stands behind it. */
export interface DigestModel {
  summary: rust.DigestWithReadings;
  sigma: number;
  units: Units;
  /** The size of the network, which decides the width of a count. */
  sensors: number;
  long: boolean;
}

export type NetworkModel = DigestModel & { setup: Setup; report: rust.Report };
export type SensorModel = DigestModel & { details: rust.SensorDetails };
export type ExampleModel = DigestModel & { worked: rust.Worked };

export function networkOf({ settings, data, work }: Context): Promise<NetworkModel> {
  const setup = setupOf(settings, data);
  return work.memo("network", setup.identity, async () => {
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
}

/** The selected sensor, or else the base station. */
export async function sensorOf(context: Context): Promise<SensorModel> {
  const network = await networkOf(context);
  const sensor = context.settings.sensor ?? network.report.topology.numbers[0];
  return context.work.memo("sensor", [network, sensor], async () => {
    const details = await context.work.run(network.long, "inspect", network.setup.plan, sensor);
    return { ...network, summary: details.summary, details };
  });
}

const example = ({ worked, summary }: rust.Example): ExampleModel => ({
  worked,
  summary,
  sigma: worked.sigma,
  units: new Units(summary.scale),
  sensors: Math.max(worked.trace.n, 1),
  long: false,
});

export const compressOf = ({ settings: { values, sigma, k = 1 }, work }: Context): Promise<ExampleModel> =>
  work.memo("compress", [values, sigma, k], async () =>
    example(await work.run(false, "workCompress", values, sigma, k)),
  );

export const mergeOf = ({ settings: { a, b, sigma, k = 1 }, work }: Context): Promise<ExampleModel> =>
  work.memo("merge", [a, b, sigma, k], async () => example(await work.run(false, "workMerge", a, b, sigma, k)));

export const DIGEST_MODELS: Record<Settings["source"], (context: Context) => Promise<DigestModel>> = {
  network: networkOf,
  sensor: sensorOf,
  compress: compressOf,
  merge: mergeOf,
};

export const overviewOf = (
  { settings: { bins }, work }: Context,
  { summary, long }: DigestModel,
): Promise<rust.Overview> => work.memo("overview", [summary, bins], () => work.run(long, "overview", summary, bins));

/** The buckets of a digest as the core packs it. */
export const bucketsOf = (digest: Float64Array): rust.Bucket[] =>
  Array.from({ length: digest.length / 2 - 1 }, (_, at) => ({ id: digest[2 * at + 2], count: digest[2 * at + 3] }));
