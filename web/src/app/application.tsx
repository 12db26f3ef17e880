/** The frame around all pages, and the sign-in that comes before them. */
import { useCallback, useEffect, useState } from "react";
import { Workspace } from "./editor/workspace";
import { AccountPage } from "./pages/account";
import { ComparisonPage } from "./pages/comparison";
import { FilesPage } from "./pages/files";
import { LevelisedCostsPage } from "./pages/levelised-costs";
import { RunPage, RunsPage } from "./pages/runs";
import { ScenariosPage } from "./pages/scenarios";
import { SignInPage } from "./pages/sign-in";
import { href, useRoute } from "./routes";
import { adoptSession, api, checkSession, get, isRefusal } from "./service/client";
import { useAnswer } from "./service/hooks";
import type { Session } from "./service/types";
import { StartPage } from "./start/start-page";
import { Icon } from "./widgets/icon";
import { Empty, Guard, Loaded } from "./widgets/states";

const places = [
  { label: "Scenarios", pages: ["", "scenarios", "start"] },
  { label: "Files", pages: ["files"] },
  { label: "Runs", pages: ["runs", "compare"] },
];

function Page({ route, session, onSignOut }: { route: string[]; session: Session; onSignOut: () => void }) {
  const [page = "", id, ...rest] = route;
  if (page === "scenarios" && id) return <Workspace key={id} id={id} route={rest} />;
  if (["", "scenarios", "sign-up"].includes(page)) return <ScenariosPage />;
  if (page === "start") return <StartPage names={route.slice(1)} />;
  if (page === "levelised-costs") return <LevelisedCostsPage />;
  if (page === "files") return <FilesPage chosen={id} />;
  if (page === "runs") return id ? <RunPage key={id} id={id} /> : <RunsPage />;
  if (page === "compare" && id) return <ComparisonPage key={id} ids={id} />;
  if (page === "account") return <AccountPage session={session} onSignOut={onSignOut} />;
  return (
    <Empty title="There is no such page">
      <a href={href()}>Go to your scenarios</a>
    </Empty>
  );
}

/** The windows of a browser share one session, so each tells the others when it signs in or out. */
const sessionNews = new BroadcastChannel("gridwright/session");

export function Application() {
  const route = useRoute();
  const [page = "", code] = route;
  const [state, setState] = useState<{ session?: Session; hasExpired?: boolean }>({});
  const enter = useCallback((session: Session) => {
    adoptSession(session, (other) => {
      if (other) {
        // The address may name the earlier user's work.
        location.replace(href());
        enter(other);
      } else {
        setState({ hasExpired: true });
      }
    });
    setState({ session });
  }, []);
  const signIn = (session: Session) => {
    enter(session);
    sessionNews.postMessage("");
  };
  const signOut = () => {
    setState({});
    sessionNews.postMessage("");
  };
  useEffect(() => {
    sessionNews.onmessage = () => void checkSession().catch(() => undefined);
  }, []);
  const resume = useCallback(async () => {
    try {
      enter(await get<Session>(api`session`));
    } catch (failure) {
      if (!isRefusal(failure, 401)) throw failure;
    }
    return true;
  }, [enter]);
  const resumed = useAnswer(resume);

  const { session, hasExpired = false } = state;
  if ((page === "welcome" || page === "password") && code)
    return <SignInPage purpose={page} link={code} onDone={signIn} />;
  if (!session) {
    const purpose = page === "sign-up" ? page : hasExpired ? "again" : "plain";
    return <Loaded answer={resumed}>{() => <SignInPage key={purpose} purpose={purpose} onDone={signIn} />}</Loaded>;
  }
  return (
    <>
      <header className="top">
        <a className="brand" href={href()} aria-label="Gridwright">
          <Icon name="bolt" />
          <span>Gridwright</span>
        </a>
        <nav aria-label="Main">
          {places.map(({ label, pages }) => (
            <a key={label} href={href(...pages.slice(0, 1))} aria-current={pages.includes(page) ? "page" : undefined}>
              {label}
            </a>
          ))}
          <a
            className="user"
            href={href("account")}
            title="Account"
            aria-current={page === "account" ? "page" : undefined}
          >
            {session.name}
          </a>
        </nav>
      </header>
      <main>
        <Guard key={`${page} ${session.name}`}>
          <Page route={route} session={session} onSignOut={signOut} />
        </Guard>
      </main>
    </>
  );
}
