ralphinho optimize divisions
ralphinho report
ralphinho report --out report.html
