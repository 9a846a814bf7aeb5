ralphinho do "Give the service a port" || true
ralphinho chat --unit task --message "Use port 8040"
ralphinho retry task
git show
