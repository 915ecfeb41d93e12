"""All that is needed only at an event. It leaves RAM after each."""
