import { runStudy } from "../experiments/regenerate.js";
import { RECOVERY } from "./study.js";

runStudy(RECOVERY);
