// Prints the Khronos validator's report on a GLB file, as JSON.
const fs = require("node:fs");
const validator = require("gltf-validator");

validator
    .validateBytes(new Uint8Array(fs.readFileSync(process.argv[2])))
    .then((report) => console.log(JSON.stringify(report)));
