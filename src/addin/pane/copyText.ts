import { UsageError } from '../../workbook/problem';

/** Call it within a click. Office's frames may be refused the newer clipboard API, and all allow this one. */
export function copyText(text: string): void {
  let isCopied = false;
  const onCopy = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
    isCopied = true;
  };
  // WebKit copies only if something is selected.
  getSelection()?.selectAllChildren(document.querySelector('main')!);
  document.addEventListener('copy', onCopy);
  document.execCommand('copy');
  document.removeEventListener('copy', onCopy);
  getSelection()?.removeAllRanges();
  if (!isCopied) throw new UsageError('This Excel does not let the pane copy.');
}
