import "../theme.css";
import "./frame.css";
import "./parts.css";
import "./pages.css";
import { render } from "preact";
import { Frame } from "./Frame";
import { follow } from "./server";

render(<Frame />, document.getElementById("board") ?? document.body);
void follow();
