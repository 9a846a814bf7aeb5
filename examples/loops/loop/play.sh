ralphinho loop TASK.md
git show
