ralphinho fanout spec.md --count 3 --out logos
ls logos
