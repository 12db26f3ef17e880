"""The same scenarios in PyPSA and oemof.solph, for describe.py and run_peer.py."""
