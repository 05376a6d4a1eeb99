// A process of its own. Its standard input closes when the thread that started it ends, even by SIGKILL.
import { clearWorkspace } from "./workspace.js";

process.stdin.on("close", () => clearWorkspace(process.argv[2])).resume();
