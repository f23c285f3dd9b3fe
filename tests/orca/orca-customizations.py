"""Orca loads this from its settings folder. It writes what Orca would say into a file, and needs no sound card."""

import logging
import os

import orca.settings
import orca.speech

orca.speech.init = lambda: None
orca.settings.enableKeyEcho = False

log = logging.getLogger("speech")
log.addHandler(logging.FileHandler(os.environ["SPEECH_LOG"], encoding="utf-8"))
log.setLevel(logging.INFO)
