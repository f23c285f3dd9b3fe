import { tour } from "./tour.mjs";

tour("firefox");
