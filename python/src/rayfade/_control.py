"""Changes a running link over its HTTP API. This needs no Java."""

import json
import urllib.error
import urllib.request
from collections.abc import Mapping
from typing import Any

from rayfade._keywords import as_texts, in_python


class Control:
    """A link that runs with 'rayfade stream --control' or 'rayfade panel', at HOST:PORT or a port of this machine."""

    def __init__(self, address: str | int = 8080, *, timeout_seconds: float = 10) -> None:
        text = f"127.0.0.1:{address}" if str(address).isdigit() else str(address).rstrip("/")
        self.url = text if "://" in text else f"http://{text}"
        self._timeout_seconds = timeout_seconds
        # A link is reached directly, whatever proxy the environment names for the web.
        self._opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def change(self, **entry: Any) -> int:
        """Applies one entry of a schedule, such as link="far", gain=0, ramp=3, and returns the frame where it lands.

        A value of None takes a setting back to its default.
        """
        return self.changes(entry)

    def changes(self, *entries: Mapping[str, Any]) -> int:
        """Applies all of some entries or none."""
        return int(self._ask("changes", [_as_json(entry) for entry in entries])["frame"])

    def links(self) -> dict[str, dict[str, Any]]:
        """Returns each link's present settings, as keywords."""
        links = self._ask("links").items()
        return {link: {name.replace("-", "_"): value for name, value in settings.items()} for link, settings in links}

    def status(self) -> dict[str, Any]:
        """Returns the frames, the pace, the levels and the radios."""
        return dict(self._ask("status"))

    def _ask(self, route: str, body: object = None) -> Any:
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(f"{self.url}/api/{route}", data, {"Content-Type": "application/json"})
        try:
            with self._opener.open(request, timeout=self._timeout_seconds) as answer:
                return json.load(answer)
        except urllib.error.HTTPError as error:
            with error:
                text = error.read().decode(errors="replace")
            if error.code == 400 and text.startswith("{"):
                raise ValueError(in_python(json.loads(text)["error"])) from None
            raise ConnectionError(f"{self.url} answered {error.code}: {text[:200]}") from None
        except OSError as error:
            raise ConnectionError(f"no link answers at {self.url}; start one with --control") from error


def _as_json(entry: Mapping[str, Any]) -> dict[str, Any]:
    texts = {name: items[0] if len(items) == 1 else items for name, items in as_texts(entry).items()}
    return {name.replace("_", "-"): None for name in entry} | texts
