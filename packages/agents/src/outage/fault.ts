import { oneLine } from "@ralphinho/core";

/** The faults that pass by themselves, as the user is told of them. */
export const PASSING = {
  "rate-limit": "rate limit",
  "usage-limit": "usage limit",
  overloaded: "overloaded",
  "cut-stream": "reply cut short",
  unreachable: "no connection",
} as const;

export type FaultKind = keyof typeof PASSING | "bad-key" | "no-credit" | "unknown-model" | "context-full" | "rejected";

/** A request that the provider did not serve. Never a reply, and no fault of the unit's. */
export class Fault extends Error {
  constructor(
    readonly kind: FaultKind,
    message: string,
    /** When the provider says that it will serve again, in epoch milliseconds. */
    readonly retryAt?: number,
  ) {
    super(oneLine(message, 400));
  }
}

export type Passing = Fault & { kind: keyof typeof PASSING };
export const isPassing = (error: unknown): error is Passing => error instanceof Fault && error.kind in PASSING;

/** The status alone does not tell: no credit is a 400 from Anthropic, and a 429 from OpenAI. The CLIs give only words. */
const BY_WORDS: [RegExp, FaultKind][] = [
  [/insufficient_quota|billing_error|credit balance|exceeded your current quota|quota exceeded/i, "no-credit"],
  [/usage.limits?|hit your [\w -]*limit|(hour|weekly|session) limit/i, "usage-limit"],
  [/rate.?limit|too many requests/i, "rate-limit"],
  [/prompt is too long|context.(length|window|limit|size)|request_too_large/i, "context-full"],
  [/model_not_found|model\b.{0,100}\b(not found|not exist|is not supported)|invalid model/i, "unknown-model"],
  [/authentication_|invalid.(x-)?api.key|not logged in|\/login|(log|sign) in again/i, "bad-key"],
  [/overloaded|at capacity|high demand|server_error|api_error|timeout_error/i, "overloaded"],
  [/stream disconnected|mid-response/i, "cut-stream"],
];

const BY_STATUS: Record<number, FaultKind> = {
  401: "bad-key",
  402: "no-credit",
  403: "bad-key",
  404: "unknown-model",
  408: "overloaded",
  409: "overloaded",
  413: "context-full",
  429: "rate-limit",
};

/** What an error means, or undefined if it has neither a status nor telling words. */
export function kindOf(status: number | undefined, words: string): FaultKind | undefined {
  const named = BY_WORDS.find(([pattern]) => pattern.test(words))?.[1];
  if (named !== undefined || status === undefined) return named;
  return BY_STATUS[status] ?? (status >= 500 ? "overloaded" : "rejected");
}

/** The time that a response's headers ask a client to wait for. */
export function retryAtOf(headers: Headers | undefined, now: number): number | undefined {
  const after = headers?.get("retry-after") ?? "";
  const times = [
    now + Number.parseFloat(headers?.get("retry-after-ms") ?? ""),
    /^[\d.]+$/.test(after) ? now + Number(after) * 1000 : Date.parse(after),
  ];
  return times.find(Number.isFinite);
}
