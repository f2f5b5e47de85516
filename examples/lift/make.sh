#!/bin/sh
# From phrases.txt to a wheel for a Pi Zero. Run it in a copy of this folder.
set -e
edgetts-tools script --templates phrases.txt -o script.txt
edgetts-tools distill script.txt --kokoro af_heart --speed 0.92 -o recordings
edgetts-tools extend heart recordings -o lift.voice
edgetts-tools report lift.voice --templates phrases.txt --profile pi-zero -o lift.html
edgetts-tools bundle --profile pi-zero -v lift.voice -o dist
