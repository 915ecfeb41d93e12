"""Runs Home Assistant's core, with no frontend, discovery, analytics or package installs.

Each line of standard input is a JSON list: a method of `Commands`, and its arguments. Each gets
one line of JSON in reply.
"""

import asyncio
import json
import sys
from ipaddress import ip_address

from isolation import confine_this_process

confine_this_process()  # before any of the client's code runs

# ruff: noqa: E402
from aiohttp import ThreadedResolver
from homeassistant import bootstrap, config_entries, core, loader
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import aiohttp_client, entity_registry
from homeassistant.helpers.service_info.zeroconf import ZeroconfServiceInfo
from homeassistant.setup import async_setup_component


class UnicastResolver(ThreadedResolver):
    """Replaces Home Assistant's own resolver, which joins mDNS's multicast group."""

    real_close = ThreadedResolver.close


class Commands:
    def __init__(self, hass):
        self._hass, self._entries = hass, hass.config_entries
        self._registry = entity_registry.async_get(hass)

    async def start_user_flow(self):
        return _summary(await self._entries.flow.async_init("wled", context={"source": "user"}))

    async def start_zeroconf_flow(self, service, hostname, address, properties):
        (match,) = (await loader.async_get_zeroconf(self._hass))[service]
        info = ZeroconfServiceInfo(
            ip_address=ip_address(address),
            ip_addresses=[ip_address(address)],
            port=80,
            hostname=f"{hostname}.local.",
            type=service,
            name=f"{hostname}.{service}",
            properties=properties,
        )
        flow, context = self._entries.flow, {"source": "zeroconf"}
        return _summary(await flow.async_init(match["domain"], context=context, data=info))

    async def continue_flow(self, flow_id, answers):
        return _summary(await self._entries.flow.async_configure(flow_id, answers))

    async def call_service(self, domain, service, data):
        await self._hass.services.async_call(domain, service, data, blocking=True)

    async def poll(self):
        """Does at once what the integration does every 10 s."""
        for entry in self._entries.async_entries("wled"):
            await entry.runtime_data.async_refresh()

    async def entity_ids(self):
        """These include the entities that are disabled."""
        return [each.entity_id for each in self._board_entities()]

    async def enable_all_entities(self):
        for each in self._board_entities():
            self._registry.async_update_entity(each.entity_id, disabled_by=None)
        for entry in self._entries.async_entries("wled"):
            await self._entries.async_reload(entry.entry_id)

    async def state(self, entity_id):
        state = self._hass.states.get(entity_id)
        return state and {**state.attributes, "state": state.state}

    async def remove_boards(self):
        for entry in self._entries.async_entries("wled"):
            await self._entries.async_remove(entry.entry_id)

    def _board_entities(self):
        return [each for each in self._registry.entities.values() if each.platform == "wled"]


def _summary(step):
    keys = ("type", "flow_id", "step_id", "errors", "reason", "title")
    return {key: step.get(key) for key in keys}


async def _start(folder):
    aiohttp_client._async_make_resolver = lambda hass: UnicastResolver()
    hass = core.HomeAssistant(folder)
    hass.config.skip_pip = True
    loader.async_setup(hass)
    hass.config_entries = config_entries.ConfigEntries(hass, {})
    await loader.async_get_custom_components(hass)
    assert await bootstrap.async_load_base_functionality(hass)
    for domain in ("homeassistant", "scene"):
        assert await async_setup_component(hass, domain, {}), domain
    await hass.async_start()
    return hass


async def main(folder):
    hass = await _start(folder)
    commands = Commands(hass)
    while line := await asyncio.to_thread(sys.stdin.readline):
        name, *arguments = json.loads(line)
        try:
            reply = {"result": await getattr(commands, name)(*arguments)}
        except HomeAssistantError as error:
            reply = {"error": str(error)}
        await hass.async_block_till_done()
        print(json.dumps(reply, default=str), flush=True)
    await hass.async_stop()


if __name__ == "__main__":
    asyncio.run(main(sys.argv[1]))
