/** The bundler gathers these into page.css. */
declare module "*.css";
