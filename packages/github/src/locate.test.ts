import { expect, it } from "vitest";
import { addressOf, tokenForGit, tokenIn } from "./locate.ts";

it.each([
  ["https://github.com/acme/shop", "https://api.github.com"],
  ["https://ann:pw@GitHub.com/acme/shop.git/", "https://api.github.com"],
  ["git@github.com:acme/shop.git", "https://api.github.com"],
  ["ssh://git@ssh.github.com:443/acme/shop.git", "https://api.github.com"],
  ["git@acme.ghe.com:acme/shop.git", "https://api.acme.ghe.com"],
  ["https://git.acme.example:8443/acme/shop.git", "https://git.acme.example:8443/api/v3"],
  ["ssh://git@git.acme.example:22/acme/shop", "https://git.acme.example/api/v3"],
])("%s is acme/shop at %s", (url, api) => {
  expect(addressOf(url, { GITHUB_REPOSITORY: "other/one" })).toMatchObject({ api, owner: "acme", repo: "shop" });
});

it("needs the environment for an address that names no repository, and does not repeat the address", () => {
  expect(() => addressOf("https://ann:password@mirror.example/a/b/c", {})).toThrow(/^origin's address does not name/);
  const env = { GITHUB_REPOSITORY: "acme/shop", GITHUB_API_URL: "https://api.github.com/" };
  expect(addressOf("/srv/shop.git", env)).toEqual({
    host: "github.com",
    api: "https://api.github.com",
    owner: "acme",
    repo: "shop",
  });
});

it("gives a token only to the server that it is for", () => {
  const env = { GITHUB_TOKEN: "general" };
  expect(tokenIn(env, "github.com")).toBe("general");
  expect(tokenIn(env, "git.acme.example")).toBeUndefined();
  expect(tokenIn({ ...env, GH_ENTERPRISE_TOKEN: "own" }, "git.acme.example")).toBe("own");
  expect(tokenIn({ ...env, GITHUB_API_URL: "https://git.acme.example/api/v3" }, "git.acme.example")).toBe("general");

  expect(tokenForGit("https://github.com/acme/shop", env, false)).toBe("general");
  expect(tokenForGit("https://github.com/acme/shop", env, true)).toBeUndefined();
  expect(tokenForGit("https://github.com/acme/shop", { ...env, GITHUB_ACTIONS: "true" }, true)).toBe("general");
  expect(tokenForGit("http://github.com/acme/shop", env, false)).toBeUndefined();
  expect(
    tokenForGit("https://gitlab.example/acme/shop", { ...env, GH_ENTERPRISE_TOKEN: "own" }, false),
  ).toBeUndefined();
});
