// The run that the other scripts draw, as RunData.cs writes it into the page.

const run = JSON.parse(document.getElementById('data').textContent);
