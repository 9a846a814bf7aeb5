export { type Migration, type MigrationRequest, migrationFor } from "./migration.ts";
export { type Report, readReport } from "./report.ts";
