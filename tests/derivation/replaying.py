from reportgen.derivation.replay import replayer


def replay(changes, results):
    """The results if the inputs had other values. Each change is a Given and its new value in SI."""
    return replayer([given for given, _value in changes], results)(*(value for _given, value in changes))
