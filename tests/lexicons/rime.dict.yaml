# A few readings, laid out as by Rime
---
name: sample
version: "1"
columns:
  - text
  - code
...

猫	mao
的	de	99%
#词组
你好	ni hao
