"""The plugin with the real GeoServer that GEOSERVER_URL names."""

import os

import support
from engine_contract import EngineContract
from support import run


class LiveTest(EngineContract, support.PluginTest):
    @classmethod
    def setUpClass(cls):
        run("connect", address=os.environ["GEOSERVER_URL"])

    def test_offers_what_the_program_does(self) -> None:
        from geoadjust import connection

        def offered(chosen: connection.Connection) -> set:
            entries = set()
            for command in chosen.commands:
                entries |= {(command.name, each.name, each.title, each.required) for each in command.inputs}
                entries |= {(command.name, each.name, each.title, each.default) for each in command.options}
                entries |= {(command.name, each.name) for each in command.outputs}
            return entries

        program = connection.typed(support.PROGRAM, "", "").described(support.Feedback())
        self.assertEqual(offered(program), offered(connection.saved()))


if __name__ == "__main__":
    support.main()
