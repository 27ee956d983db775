import { runStudy } from "../experiments/regenerate.js";
import { METHODS } from "./study.js";

runStudy(METHODS);
