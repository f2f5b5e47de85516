"""Every other language, pronounced by the system's eSpeak NG."""
