// The page of `kmpx explain --html`: it plays the trace that it holds.
import { byId } from "./dom.js";
import { Player } from "./player.js";

const [trace, words] = ["trace", "words"].map((id) => JSON.parse(byId(id).textContent ?? ""));
new Player().load([{ trace, words }]);
