/**
 * Six runs add a rule each to one userlist at the same moment, a dozen times over.
 * `run` starts the command line and gives its exit status. Says which edits reported success, and which of those are lost.
 */
export async function editTogether(run: (args: string[]) => Promise<number>, readUserlist: () => string) {
  const saved: string[] = [];
  for (let round = 0; round < 12; round++) {
    const names = Array.from({ length: 6 }, (_, i) => `Mod ${round}-${i}.esp`);
    const statuses = await Promise.all(names.map((name) => run(['rules', 'add', name, '--after', 'A.esp'])));
    saved.push(...names.filter((_, i) => statuses[i] === 0));
  }
  return { saved: saved.length, lost: saved.filter((name) => !readUserlist().includes(name)) };
}
