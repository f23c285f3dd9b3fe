// An assignment as a SCORM 1.2 package: the app with the assignment inside, and a manifest.
import { strToU8, zipSync } from "fflate";
import { escaped } from "../core/format.js";
import { type Assignment, fingerprint, headingOf, studentSettings } from "./assignment.js";
import { toPage } from "./formats.js";

/** It names no mastery score: Moodle would mark an unfinished attempt as failed, and reopen it for review only. */
function manifest(assignment: Assignment): string {
  const title = `<title>${escaped(headingOf(assignment))}</title>`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="q-digest-${fingerprint(assignment)}" version="1"
  xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2" xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata><schema>ADL SCORM</schema><schemaversion>1.2</schemaversion></metadata>
  <organizations default="course">
    <organization identifier="course">
      ${title}
      <item identifier="assignment" identifierref="page">${title}</item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="index.html">
      <file href="index.html"/>
    </resource>
  </resources>
</manifest>
`;
}

/** The zip file. `page` is the app without a scenario. */
export function toPackage(page: string, assignment: Assignment): Uint8Array<ArrayBuffer> {
  const launched = toPage(page, { given: studentSettings(assignment), data: {} }).replace(
    "<body>",
    "<body data-scorm>",
  );
  const files = { "imsmanifest.xml": strToU8(manifest(assignment)), "index.html": strToU8(launched) };
  return zipSync(files) as Uint8Array<ArrayBuffer>;
}
