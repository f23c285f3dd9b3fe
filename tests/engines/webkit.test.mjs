import { tour } from "./tour.mjs";

tour("webkit");
