# Stands in for a model that will not guess a port.
port=$(grep -o 'Use port [0-9]*' | tail -n 1 | tr -dc 0-9)
if grep -q PORT settings.sh; then
  echo "The port is set."
elif [ -n "$port" ]; then
  echo "PORT=$port" >>settings.sh
  echo "I have set it to $port in settings.sh."
else
  echo '{"blocked": "Which port is free on the server?"}'
fi
