# yaml-language-server: $schema=../../spec.schema.json
# The same as "timex eval --corpus tempeval3 --tagger mantime".
name: tempeval3
corpora: [tempeval3]
systems: [mantime]
