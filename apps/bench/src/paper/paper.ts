import { runStudy } from "../experiments/regenerate.js";
import { PAPER } from "./study.js";

runStudy(PAPER);
