import { FileBrowser } from "../files/file-browser";
import { href } from "../routes";
import { api } from "../service/client";
import { useResource } from "../service/hooks";
import type { Upload } from "../service/types";
import { useTitle } from "../widgets/states";

export function FilesPage({ chosen }: { chosen?: string }) {
  const uploads = useResource<Upload[]>(api`uploads`);
  useTitle("Files");
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  return (
    <div className="page wide stack">
      <div>
        <h1>Files</h1>
        <p className="muted">
          All your <a href={href()}>scenarios</a> can use these. Open a scenario's Data tab to put one to use.
        </p>
      </div>
      <FileBrowser uploads={uploads} chosen={chosen} route={["files"]} zone={zone} />
    </div>
  );
}
