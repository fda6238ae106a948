#!/usr/bin/env node
import { main } from "@tenel/cli";

process.exitCode = await main(process.argv.slice(2));
