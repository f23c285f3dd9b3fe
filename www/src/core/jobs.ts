// A call to either module as plain data, which the page and the worker can both carry out.
import * as core from "../../generated/qdigest.js";
import type { ModuleName } from "./modules.js";
import { readers } from "./readers.js";

export type Functions = typeof core & typeof readers;
export type FunctionName = {
  [Name in keyof Functions]: Functions[Name] extends (...args: never[]) => unknown ? Name : never;
}[keyof Functions];

export interface Job {
  name: FunctionName;
  args: unknown[];
  /** The bytes of the function's module, for a worker that has not started it yet. */
  module?: Uint8Array;
}

export interface Reply {
  result?: unknown;
  error?: string;
}

export const moduleOf = ({ name }: Job): ModuleName => (name in readers ? "readers" : "core");

export const carryOut = (job: Job): unknown =>
  Reflect.apply(Reflect.get(moduleOf(job) === "readers" ? readers : core, job.name), undefined, job.args);
