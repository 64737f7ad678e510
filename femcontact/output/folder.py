"""The output folder. `summary.json` lists the files of its run, and only those are ever replaced."""

import json
import tempfile
from pathlib import Path
from time import perf_counter

from femcontact.case.model import FORMAT, Case
from femcontact.case.toml_form import Tables, dump_tables
from femcontact.errors import InputError
from femcontact.joints import joint
from femcontact.output.record import Record
from femcontact.output.report import write_report
from femcontact.output.summary import summarise
from femcontact.output.tables import write_contact_table, write_profile_table
from femcontact.output.vtk import field_files, write_fields


def check_folder(case: Case, folder: Path) -> list[str]:
    """The files of an earlier run here. Raises if saving `case` would overwrite any others."""
    if not next(path for path in (folder, *folder.absolute().parents) if path.exists()).is_dir():
        raise InputError("a file is in the way; choose another output folder", file=folder)
    earlier = _listed_files(folder)
    names = [
        "summary.json",
        "case.toml",
        "report.html",
        "fields.pvd",
        *field_files(len(case.steps + case.cycle)),
    ]
    names += [f"contacts/{name}.csv" for name in case.contacts]
    names += [f"profiles/{name}.csv" for name in case.contacts if case.reshape]
    names += [f"mesh{case.mesh.file.suffix.lower()}"] if case.mesh.file else []
    for name in names:
        if name not in earlier and (folder / name).exists():
            raise InputError("this file is not from an earlier run; choose another output folder", file=folder / name)
    return earlier


def write_folder(record: Record, folder: Path) -> None:
    earlier = check_folder(record.case, folder)
    folder.mkdir(parents=True, exist_ok=True)
    # Nothing of the earlier run is touched until the new one is complete.
    with tempfile.TemporaryDirectory(prefix=".writing-", dir=folder) as staging:
        names = _write(record, Path(staging))
        for name in names:
            (folder / name).parent.mkdir(exist_ok=True)
        for name in set(earlier) - set(names):
            (folder / name).unlink(missing_ok=True)
        for name in names:
            Path(staging, name).replace(folder / name)


def _write(record: Record, folder: Path) -> list[str]:
    began = perf_counter()
    for name in ("contacts", "fields", "profiles"):
        (folder / name).mkdir()
    if record.mesh_file:
        (folder / record.mesh_file[0]).write_bytes(record.mesh_file[1])
    case_text = _case_text(record)
    (folder / "case.toml").write_text(case_text, encoding="utf-8")
    for name in record.case.contacts:
        write_contact_table(record.solution, name, folder / "contacts" / f"{name}.csv")
    for name, profile in record.solution.profiles.items():
        write_profile_table(profile, folder / "profiles" / f"{name}.csv")
    write_fields(record.solution, folder)
    write_report(record, case_text, folder / "report.html")

    names = sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())
    summary = summarise(record)
    summary["files"] = [*names, "summary.json"]
    summary["seconds"]["output"] = perf_counter() - began
    (folder / "summary.json").write_text(json.dumps(summary, indent=2, allow_nan=False) + "\n", encoding="utf-8")
    return summary["files"]


def _case_text(record: Record) -> str:
    case = record.case
    tables: Tables = {"format": FORMAT} | case.model_dump(mode="json", exclude_defaults=True)
    if case.mesh.file:
        tables["mesh"]["file"] = record.mesh_file[0] if record.mesh_file else str(case.mesh.file.absolute())
    return dump_tables(joint.condense(case, tables) if case.joint else tables)


def _listed_files(folder: Path) -> list[str]:
    try:
        names = json.loads((folder / "summary.json").read_text(encoding="utf-8"))["files"]
        return [name for name in names if folder.resolve() in (folder / name).resolve().parents]
    except (OSError, ValueError, LookupError, TypeError):
        return []
