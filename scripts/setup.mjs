// Makes a clone ready for the linter, the type checker and the tests, without building dist/.
import { installWorkspace } from "./lib/install.mjs";
import { generateSources } from "./lib/sources.mjs";

installWorkspace();
generateSources();
