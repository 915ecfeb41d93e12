"""What plays, and how it is changed, drawn and saved.

A look is an effect with its settings, a scene has a look for each segment, and a preset is a scene
with a name. Every change goes through apply().
"""
