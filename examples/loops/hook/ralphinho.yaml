checks:
  test: grep -q Hello greeting.txt
bounds:
  protect: ["migrations/**"]
