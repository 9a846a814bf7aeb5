export { type Exec, type ExecRequest, exec } from "./process/exec.ts";
