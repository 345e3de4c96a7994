// Answers what platform/wasm/ asks for. Numbers go both ways as text, and "no" is an empty answer.
import { FileError, type InputFile, type LockedFile, type Machine, type System } from "./system.js";
import { toText } from "./text.js";

export type Answer = readonly (string | Uint8Array)[];
type Request = (...args: Uint8Array[]) => Answer;

/** Numbers for things that are open. */
export class Handles<Thing extends { close(): void }> {
  readonly #things = new Map<number, Thing>();
  #last = 0;

  add(thing: Thing | undefined): Answer {
    if (thing === undefined) return [];
    this.#things.set(++this.#last, thing);
    return [String(this.#last)];
  }

  get(handle: number | Uint8Array): Thing {
    const thing = this.#things.get(typeof handle === "number" ? handle : Number(toText(handle)));
    if (thing === undefined) throw new Error("a file was used after it was closed");
    return thing;
  }

  close(handle: Uint8Array): void {
    this.get(handle).close();
    this.#things.delete(Number(toText(handle)));
  }
}

const flag = (holds: boolean): Answer => (holds ? ["yes"] : []);
const optional = (text: string | undefined): Answer => (text === undefined ? [] : [text]);
const withoutAnswer =
  (act: (...args: Uint8Array[]) => void): Request =>
  (...args) => {
    act(...args);
    return [];
  };

function reading(system: System, inputs: Handles<InputFile>): Record<string, Request> {
  return {
    arguments: () => ["oxbow", ...system.args],
    environmentVariable: (bytes) => {
      const name = toText(bytes);
      return !/[=\0]/.test(name) && Object.hasOwn(system.env, name) ? optional(system.env[name]) : [];
    },
    machine: () => system.machine?.describe() ?? [],
    isTerminal: (stream) => flag(system.isTerminal(toText(stream) as "in" | "out" | "error")),
    write: (stream, bytes) => optional(system.write(toText(stream) as "out" | "error", bytes)),
    openStandardInput: () => inputs.add(system.openStandardInput()),
    open: (path) => inputs.add(system.open(toText(path))),
    size: (handle) => [String(inputs.get(handle).size())],
    close: withoutAnswer((handle) => { inputs.close(handle); }),
    typeOf: (path) => [system.typeOf(toText(path))],
    isLink: (path) => flag(system.isLink(toText(path))),
    list: (folder) => system.list(toText(folder)).flat(),
    realPath: (path) => [system.realPath(toText(path))],
    hardLinkIdentity: (path) => optional(system.hardLinkIdentity(toText(path))),
    holdSignals: withoutAnswer(() => system.machine?.signals.hold()),
    releaseSignals: withoutAnswer(() => system.machine?.signals.release()),
    isInterrupted: () => flag(system.machine?.signals.isPending() ?? false),
  };
}

function writing(machine: () => Machine): Record<string, Request> {
  const locked = new Handles<LockedFile>();
  return {
    create: withoutAnswer((path, bytes) => { machine().create(toText(path), bytes); }),
    remove: withoutAnswer((path) => { machine().remove(toText(path)); }),
    stage: (path, bytes, copyName) => {
      const { target, copy, overwrites } = machine().stage(toText(path), bytes, toText(copyName));
      return [target, copy, overwrites ? "yes" : ""];
    },
    replace: (target, copy) => flag(machine().replace(toText(target), toText(copy))),
    overwrite: withoutAnswer((target, bytes, old) => { machine().overwrite(toText(target), bytes, old); }),
    createLocked: (path) => locked.add(machine().createLocked(toText(path))),
    openLocked: (path, waits) => locked.add(machine().openLocked(toText(path), waits.length > 0)),
    readLocked: (handle) => [locked.get(handle).readAll()],
    appendToLocked: withoutAnswer((handle, bytes) => { locked.get(handle).append(bytes); }),
    syncLocked: withoutAnswer((handle) => { locked.get(handle).sync(); }),
    removeLocked: withoutAnswer((handle) => { locked.get(handle).remove(); }),
    closeLocked: withoutAnswer((handle) => { locked.close(handle); }),
    makeTemporaryFolder: () => [machine().makeTemporaryFolder()],
    removeTemporaryFolder: withoutAnswer((path) => { machine().removeTemporaryFolder(toText(path)); }),
    writeTemporaryFile: withoutAnswer((path, bytes) => { machine().writeTemporaryFile(toText(path), bytes); }),
    makeTemporaryLink: withoutAnswer((path, to) => { machine().makeTemporaryLink(toText(path), toText(to)); }),
    runProgram: (input, output, error, name, ...args) => {
      const streams = { input: toText(input), output: toText(output), error: toText(error) };
      return flag(machine().runProgram(toText(name), args.map(toText), streams));
    },
  };
}

export function requestsTo(system: System, inputs: Handles<InputFile>): Record<string, Request> {
  const machine = (): Machine => {
    if (system.machine === undefined) throw new FileError("cannot write: files in memory are read-only");
    return system.machine;
  };
  return { ...reading(system, inputs), ...writing(machine) };
}
