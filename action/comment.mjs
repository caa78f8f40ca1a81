// The GitHub Action's last step. It posts the diff on the pull request, or updates the comment of an earlier run.
import { readFileSync } from 'node:fs';

const { GITHUB_API_URL, GITHUB_REPOSITORY, TOKEN, NUMBER, FILE, FROM } = process.env;
const PAGE_SIZE = 100;

/** Other actions comment as the same bot, so ours is found by this line. Each source has a comment of its own. */
const MARK = `<!-- alien-permissions ${encodeURIComponent(FROM)} -->\n`;

async function call(method, path, body) {
  const response = await fetch(`${GITHUB_API_URL}/repos/${GITHUB_REPOSITORY}/issues/${path}`, {
    method,
    headers: { authorization: `Bearer ${TOKEN}`, accept: 'application/vnd.github+json' },
    body: body && JSON.stringify({ body }),
  });
  if (!response.ok) throw Object.assign(new Error(`GitHub answered ${response.status}`), { status: response.status });
  return response.json();
}

async function earlierComment() {
  for (let page = 1; ; page++) {
    const comments = await call('GET', `${NUMBER}/comments?per_page=${PAGE_SIZE}&page=${page}`);
    const found = comments.find(({ user, body }) => user?.type === 'Bot' && body?.startsWith(MARK));
    if (found || comments.length < PAGE_SIZE) return found;
  }
}

try {
  const [earlier, body] = [await earlierComment(), MARK + readFileSync(FILE, 'utf8')];
  await (earlier ? call('PATCH', `comments/${earlier.id}`, body) : call('POST', `${NUMBER}/comments`, body));
} catch (error) {
  // The token of a pull request from a fork cannot write, and that is no reason to fail the pull request.
  if (error.status !== 403) throw error;
  console.log('::warning::The token may not comment on this pull request. The changes are in the summary of the job.');
}
