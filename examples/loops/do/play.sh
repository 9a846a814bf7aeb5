ralphinho do "Trim the name in a greeting" --tier tidy
git show
