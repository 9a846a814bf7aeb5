ralphinho hook install --spec todo.md --local
cat .claude/settings.local.json

# From here on, this script plays Claude Code's part.
echo '{"tool_name": "Write", "tool_input": {"file_path": "migrations/1.sql"}}' | ralphinho hook guard
echo '{"session_id": "example"}' | ralphinho hook stop --spec todo.md
echo Hello >greeting.txt
echo '{"session_id": "example"}' | ralphinho hook stop --spec todo.md
echo '- [x] Say hello' >todo.md
echo '{"session_id": "example"}' | ralphinho hook stop --spec todo.md

ralphinho hook uninstall
