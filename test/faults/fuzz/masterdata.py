"""Valid values for any master data operation, from a record of its kind. The kinds are read from the contract."""
import os
import random
import re

from client import NUMBERS, as_admin

BASE = "/v1/masterdata"
RNG = random.Random(os.environ["FUZZ_SEED"])
BY_DESCRIPTION = {"Degrees": "29.6000", "YYYY-MM-DD": "2027-03-01", "An ISO 8601": "2999-01-01T00:00:00Z"}
BY_NAME = {
    "langCode": "eng", "languageCode": "eng", "languageCodes": ["eng"], "languages": ["eng"], "isActive": True,
    "zoneCode": "CH-UPPER", "regCenterId": "9001", "cntrId": "9001", "parentLocCode": "CH-STATE",
    "parentZoneCode": "CH-ALL", "hierarchyLevel": 1, "centerStartTime": "09:00:00", "centerEndTime": "17:00:00",
    "perKioskProcessTime": "00:15:00", "workingHours": "08:00:00", "timeZone": "Asia/Kolkata", "daySeq": 1,
    "dayCode": "103", "fieldVal": {"code": "a", "value": "A"},
}
FOR_QUERIES = {
    "time": "2999-01-01T00:00:00.000Z", "timestamp": "2027-03-01T06:00:00.000Z", "year": 2027, "metres": 100000,
    "pageNumber": 0, "pageSize": 10, "sortBy": "createdDateTime", "orderBy": "asc",
    "columnName": "createdBy", "sortField": "createdBy", "sortType": "ASC", "value": "a", "text": "a",
    "id": "9001", "blacklistedwords": ["a"], "blocklistedwords": ["a"],
}
OTHER_NAMES_OF_KEYS = ["deviceId", "machineId", "userId", "appTypeCode"]


class MasterData:
    def __init__(self, contract):
        operations = {(method, path): each for path, item in contract["paths"].items() for method, each in item.items()}
        # Every kind has one route of this form, whose parameters are its key.
        histories = [re.fullmatch(r"(.*)/history/(.*)/\{time\}", path) for _, path in operations]
        self.keys = {found[1]: re.findall(r"\w+", found[2]) for found in histories if found}
        self.creates = {path: operations["post", path] for path in self.keys}
        self.paths = {operation["tags"][0]: path for path, operation in self.creates.items()}
        self.records = {}

    def clear_cache(self):
        self.records.clear()

    def values_for(self, method, path, operation):
        kind = self.paths.get(operation["tags"][0])
        if not kind:
            return {}
        defaults = {**BY_NAME, **FOR_QUERIES, "type": "unique" if path.endswith("filtervalues") else "contains"}
        if (method, path) == ("POST", kind):
            return {**defaults, **self.new_request(kind)}
        record = self.record(kind)
        names = OTHER_NAMES_OF_KEYS + (["id", "code"] if method == "PATCH" else [])
        keys = dict.fromkeys(names, record[self.keys[kind][0]])
        return {**defaults, **keys, **record, "isActive": method != "PATCH" and RNG.random() < 0.5}

    def record(self, kind):
        if kind not in self.records:
            self.records[kind] = self.new_record(kind)
        return self.records[kind]

    def new_record(self, kind):
        request = self.new_request(kind)
        # The fuzzer may have changed a record that this refers to. Then this fails, and the values are only plausible.
        created = as_admin("POST", kind, json={"request": request}).json()["response"] or {}
        record = {**request, **{name: value for name, value in created.items() if value is not None}}
        # Some kinds start inactive. For the others this request fails, which does no harm.
        as_admin("PATCH", kind, params={**{name: record[name] for name in self.keys[kind]}, "isActive": "true"})
        return record

    def new_request(self, kind):
        schema = self.creates[kind]["requestBody"]["content"]["application/json"]["schema"]["properties"]["request"]
        # Half of the machines, devices and users serve a centre.
        optional = BY_NAME.keys() - RNG.choice([set(), {"regCenterId"}])
        wanted = {*schema["required"], *self.keys[kind], *optional}
        return {name: self.value_of(kind, name, field) for name, field in schema["properties"].items() if name in wanted}

    def value_of(self, kind, name, field):
        description, is_key = field.get("description", ""), self.keys[kind] == [name]
        if name in BY_NAME and not is_key:
            return BY_NAME[name]
        if referred := re.fullmatch(r"The key of a record of (.*)\.", description):
            other = BASE + referred[1]
            return self.record(other)[self.keys[other][0]]
        number = next(NUMBERS)
        text = str(number)[-int(limit[1]):] if (limit := re.match(r"At most (\d+)", description)) else str(number)
        described = (value for start, value in BY_DESCRIPTION.items() if description.startswith(start))
        return next(described, {"integer": number % 30000, "boolean": True}.get(field["type"], text))
