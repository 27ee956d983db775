import { runStudy } from "../experiments/regenerate.js";
import { GRIDS } from "./study.js";

runStudy(GRIDS);
