"""The archive list with 5,000 lines against 50, asked of the application without a network."""

import datetime
import json
import time
from dataclasses import replace
from functools import partial
from pathlib import Path

from flask.testing import FlaskClient
from measuring import Cost, of_call, report, side_by_side

from reportgen.archive.adding import Submission, add_line, read_workbook
from reportgen.archive.layout import LINES, RECEIPTS, folder_name, revision_name
from reportgen.archive.revision import MANIFEST, RECORD, Revision, digest, manifest_of
from reportgen.archive.store import Archive
from reportgen.documents.line_documents import INPUTS, RESULTS
from reportgen.documents.options import Options
from reportgen.web.server import make_app
from reportgen.web.settings import Settings
from reportgen.web.site import Site

WORKBOOK = Path(__file__).parent.parent / "inputs" / "utility.xlsx"
FEW, MANY = 50, 5000
REQUESTS = {
    "the archive list": "",
    "a search in it": "?q=krapina+zabok",
    "the archive list by length": "?sort=length&order=desc",
}


def samples(root: Path) -> list[Revision]:
    content, book = read_workbook(WORKBOOK)
    submission = Submission(WORKBOOK.name, content, "benchmark", "", datetime.date(2020, 1, 1), Options(formats=()))
    added = [add_line(Archive.open_or_create(root), submission, line) for line in book]
    return [each.revision for each in added if each.revision]


def archive_of(root: Path, originals: list[Revision], count: int) -> Archive:
    """Copies of real revisions under other names, without their documents."""
    archive = Archive.open_or_create(root)
    contents = [{name: each.file(name) for name in (INPUTS, RESULTS)} for each in originals]
    for number in range(count):
        name = f"Krapina–Zabok {number}"
        key = folder_name(name)
        revision = replace(originals[number % len(originals)], line=name, key=key, id="")
        files = contents[number % len(originals)] | {RECORD: json.dumps(revision.as_stored()).encode()}
        files[MANIFEST] = manifest_of(files)
        (folder := root / LINES / key / "0001").mkdir(parents=True)
        for file, data in files.items():
            (folder / file).write_bytes(data)
        (root / RECEIPTS / key).mkdir(parents=True)
        (root / RECEIPTS / key / "0001").write_text(digest(files[MANIFEST]) + "\n")
    return archive


def client_of(archive: Archive) -> FlaskClient:
    return make_app(Site(Settings(archive.root), None, archive, None)).test_client()


def ask(client: FlaskClient, query: str) -> None:
    assert client.get(f"/archive/{query}").text.count('<td class="line">') == FEW


def after_a_write(archive: Archive, client: FlaskClient) -> Cost:
    """Of the request that meets a new revision, which is added as any writer adds it."""
    latest = archive.history_in(archive.folders()[0])[-1]
    number = latest.number + 1
    revision = replace(latest, folder=latest.folder.with_name(revision_name(number)), number=number)
    files = {name: latest.file(name) for name in (INPUTS, RESULTS)}
    archive.commit(revision.folder, files | {RECORD: json.dumps(revision.as_stored()).encode()})
    archive.acknowledge(revision)
    return of_call(partial(ask, client, ""))


def ask_afresh(archive: Archive) -> None:
    ask(client_of(archive), "")


def run(folder: Path) -> None:
    originals = samples(folder / "samples")
    archives = [archive_of(folder / str(count), originals, count) for count in (MANY, FEW)]
    clients = [client_of(each) for each in archives]
    start = time.process_time()
    for client in clients:
        while client.get("/archive/").status_code == 503:
            pass  # Each request reads some more lines.
    print(f"Making both indexes took {time.process_time() - start:.3g} s.")
    for work, query in REQUESTS.items():
        measures = (partial(of_call, partial(ask, client, query)) for client in clients)
        many, few = side_by_side(20, *measures)
        report(f"{work}: 5,000 lines against 50", many, few, 2)
    many, few = side_by_side(10, *(partial(after_a_write, *each) for each in zip(archives, clients, strict=True)))
    report("the archive list just after a write: 5,000 lines against 50", many, few, 2)
    many, few = side_by_side(3, *(partial(of_call, partial(ask_afresh, archive)) for archive in archives))
    report("the archive list for the first time after a start: 5,000 lines against 50", many, few, 2)
