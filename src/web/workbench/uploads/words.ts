const en = {
  drop: 'Drop a file here, or choose one. Up to {size}.',
  sending: 'Sending {name}…',
  sent: '{name} has arrived.',
  tooLarge: 'This file is too large. The workbench takes up to {size}; a ZIP file is smaller.',
  failed: 'The file did not arrive. Check the connection, and choose it again.',
  gone: 'The file is no longer here. Go back, and choose it again.',
};

const et: typeof en = {
  drop: 'Lohista fail siia või vali see. Kuni {size}.',
  sending: 'Faili {name} saatmine…',
  sent: '{name} on kohal.',
  tooLarge: 'See fail on liiga suur. Töölaud võtab vastu kuni {size}; ZIP-fail on väiksem.',
  failed: 'Fail ei jõudnud kohale. Kontrolli ühendust ja vali see uuesti.',
  gone: 'Faili ei ole enam siin. Mine tagasi ja vali see uuesti.',
};

export const UPLOAD_WORDS = { en, et };
