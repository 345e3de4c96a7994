// Node.js's errors, in the words that the native program has for them.
import { getSystemErrorMap } from "node:util";

import { FileError } from "../system.js";

// Where libuv's differ by more than a capital.
const REASONS: Readonly<Record<string, string>> = {
  EEXIST: "File exists",
  EIO: "Input/output error",
  EISDIR: "Is a directory",
  ELOOP: "Too many levels of symbolic links",
  ENAMETOOLONG: "File name too long",
};

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException).code ?? "");
}

/** Gives back any error that is not about a file. */
export function asFileError(action: string, error: unknown): unknown {
  const { code, errno, message } = error as NodeJS.ErrnoException;
  if (code === undefined) return error;
  const reason = REASONS[code] ?? getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
  return new FileError(`${action}: ${reason.charAt(0).toUpperCase()}${reason.slice(1)}`);
}

/** `action` starts the message, as in "cannot read". */
export function attempt<Result>(action: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw asFileError(action, error);
  }
}

/** Nothing if the system refuses. */
export function orNothing<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === undefined) throw error;
    return undefined;
  }
}
