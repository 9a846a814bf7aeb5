import { RalphinhoError } from "@ralphinho/core";
import { tokenForGit } from "@ralphinho/github/locate";
import { credentialsFor, Remote, storedSecrets } from "@ralphinho/workspace";
import type { Project } from "../engine/project.ts";

/** A command's connection to origin. */
export class Link {
  readonly remote: Remote;
  /** origin's address as it is configured. It may hold a password. */
  readonly url: string;

  constructor(
    { repository, secrets, env }: Project,
    /** Ends every wait on the network. Each part of a command puts its own here. */
    public signal: AbortSignal,
  ) {
    const { settings } = repository;
    const url = settings.get("remote.origin.url");
    if (!url) {
      const suggestion = "Add it with `git remote add origin URL`, or set `land: local`.";
      throw new RalphinhoError("repository", "This repository has no remote named origin to deliver to.", suggestion);
    }
    const stored = storedSecrets(settings);
    const helpers = [...settings].filter(([key, value]) => /^credential\.(.*\.)?helper$/.test(key) && value);
    const token = tokenForGit(url, env, stored.length + helpers.length > 0);
    const credentials = token === undefined ? undefined : credentialsFor(new URL(url), token, env);
    for (const secret of [...stored, credentials?.secret ?? ""]) secrets.add(secret);
    this.url = url;
    this.remote = new Remote(repository, { signal: () => this.signal, secrets, env: credentials?.env ?? {} });
  }
}
