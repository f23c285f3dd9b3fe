// What the core computes for the views. Each result is kept until its inputs change.
import { Units } from "../core/format.js";
import type { rust } from "../core/rust.js";
import { type Setup, setupOf } from "../scenario/plan.js";
import type { Settings } from "../scenario/settings.js";
import type { Context } from "../scene/view.js";

/** A digest to question, and what stands behind it. */
export interface Subject {
  specimen: rust.Specimen;
  sigma: number;
  units: Units;
  /** The size of the network, which decides the width of a count. */
  sensors: number;
  long: boolean;
}

export type NetworkModel = Subject & { setup: Setup; report: rust.Report };
export type SensorModel = Subject & { insides: rust.Insides };
export type ExampleModel = Subject & { worked: rust.Worked };

export function networkOf({ settings, data, work }: Context): Promise<NetworkModel> {
  const setup = setupOf(settings, data);
  return work.memo("network", setup.identity, async () => {
    const { long, plan } = setup;
    const report = await work.run(long, "report", plan);
    const { specimen, geography } = report;
    return {
      setup,
      report,
      specimen,
      long,
      sigma: plan.sigma,
      units: setup.units(specimen.scale),
      sensors: geography.off.length,
    };
  });
}

/** The selected sensor, or else the base station. */
export async function sensorOf(context: Context): Promise<SensorModel> {
  const network = await networkOf(context);
  const sensor = context.settings.sensor ?? network.report.geography.numbers[0];
  return context.work.memo("sensor", [network, sensor], async () => {
    const insides = await context.work.run(network.long, "inspect", network.setup.plan, sensor);
    return { ...network, specimen: insides.specimen, insides };
  });
}

const example = ({ worked, specimen }: rust.Example): ExampleModel => ({
  worked,
  specimen,
  sigma: worked.sigma,
  units: new Units(specimen.scale),
  sensors: Math.max(worked.trace.n, 1),
  long: false,
});

export const compressOf = ({ settings: { values, sigma, k = 1 }, work }: Context): Promise<ExampleModel> =>
  work.memo("compress", [values, sigma, k], async () =>
    example(await work.run(false, "workCompress", values, sigma, k)),
  );

export const mergeOf = ({ settings: { a, b, sigma, k = 1 }, work }: Context): Promise<ExampleModel> =>
  work.memo("merge", [a, b, sigma, k], async () => example(await work.run(false, "workMerge", a, b, sigma, k)));

export const SUBJECTS: Record<Settings["source"], (context: Context) => Promise<Subject>> = {
  network: networkOf,
  sensor: sensorOf,
  compress: compressOf,
  merge: mergeOf,
};

export const overviewOf = (
  { settings: { bins }, work }: Context,
  { specimen, long }: Subject,
): Promise<rust.Overview> => work.memo("overview", [specimen, bins], () => work.run(long, "overview", specimen, bins));

/** The buckets of a digest as the core packs it. */
export const bucketsOf = (digest: Float64Array): rust.Bucket[] =>
  Array.from({ length: digest.length / 2 - 1 }, (_, at) => ({ id: digest[2 * at + 2], count: digest[2 * at + 3] }));
