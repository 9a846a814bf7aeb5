import { isIP } from "node:net";
import { type Environment, RalphinhoError, type Secrets } from "@ralphinho/core";
import type { RedisOptions } from "ioredis";

export const PASSWORD_VARIABLE = "RALPHINHO_REDIS_PASSWORD";

export interface Address {
  /** With no password in it. */
  shown: string;
  options: Pick<RedisOptions, "host" | "port" | "db" | "username" | "password" | "tls">;
}

/** Reads `redis[s]://[user][:password]@host[:port][/database]`, and has the password masked from here on. */
export function addressOf(text: string, env: Environment, secrets: Secrets): Address {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const [username, given] = [url?.username, url?.password].map((part) => decoded(part ?? ""));
  const isSound = url && /^rediss?:$/.test(url.protocol) && url.hostname && /^(\/\d*)?$/.test(url.pathname);
  if (!isSound || url.search || url.hash || username === undefined || given === undefined) {
    // The text is not shown, since it may hold a password.
    throw new RalphinhoError(
      "usage",
      "--redis needs a URL such as redis://host:6379, or rediss://host:6379/0 for TLS.",
      `Percent-encode a password in the URL, or better, put it in ${PASSWORD_VARIABLE}.`,
    );
  }
  const password = given || env[PASSWORD_VARIABLE] || undefined;
  secrets.add(password ?? "");
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const tls = url.protocol === "rediss:" ? { servername: isIP(host) ? undefined : host } : undefined;
  const [port, db] = [Number(url.port || 6379), Number(url.pathname.slice(1))];
  return {
    shown: `${url.protocol}//${url.hostname}:${port}${db > 0 ? `/${db}` : ""}`,
    options: { host, port, db, username: username || undefined, password, tls },
  };
}

function decoded(part: string): string | undefined {
  try {
    return decodeURIComponent(part);
  } catch {
    return undefined;
  }
}
